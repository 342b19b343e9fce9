# Simulated with gamma = -2 and theta = 500
21 unfolded "simulated"
0 466 184 135 76 51 36 24 23 19 13 5 12 7 10 6 3 8 2 0 0
1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1
