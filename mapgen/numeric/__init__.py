"""The ways to NumPy and HiGHS that the compiler, the layout and the backdrop share."""
