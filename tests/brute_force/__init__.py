"""Small random cases, solved both by fcuc and by trying every commitment.

The reference is written from the rules in docs/, and takes only the data types' fields from fcuc.
To run a range of seeds: `PYTHONPATH=tests python -m brute_force 0 1000`.
"""
