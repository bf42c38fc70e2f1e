import os

# The tests already fill every core. The threads of NumPy's BLAS would only spin beside them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
