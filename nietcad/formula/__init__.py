"""Expressions, steps and checks that evaluate and print themselves."""
