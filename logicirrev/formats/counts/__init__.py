"""Expression data: tables of read counts, and the sheet that says what each sample is."""
