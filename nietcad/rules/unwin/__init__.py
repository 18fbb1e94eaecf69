"""What the tests in Unwin's report of 1879 lead one to expect. It estimates, and passes nothing."""
