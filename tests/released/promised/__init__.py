"""What a release promises. A module records one kind of promise, and finds its breaches."""
