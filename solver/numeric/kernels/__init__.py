"""The compiled inner loops. They run any problem from its bytecode, so an edit compiles nothing."""
