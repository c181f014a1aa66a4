"""Small checkers that verify a result without trusting the method that found it."""
