"""Labelled tables for `link`, and how answers to them are judged."""
