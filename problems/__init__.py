"""What is asked: models, rules, plain scoring and file formats."""
