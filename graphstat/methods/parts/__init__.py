"""The instruments that the methods share."""
