"""The ways to call each peer. A way that is slower than another drops out by itself."""
