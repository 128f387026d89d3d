"""The compiled operators of the `thesis` method. Importing one compiles it."""
