"""The kinds of answer, one to a module. `answers/kind.py` says what each must do."""
