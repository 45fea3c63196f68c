"""Hoops and ties as geometry, and what follows from where they lie."""
