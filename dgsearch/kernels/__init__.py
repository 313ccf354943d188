"""What compiled code shares. Importing Numba is slow, so import a module with kernels only when it is needed."""
