"""Each change to staffing. A form, the board, a job and a drill all call the same function."""
