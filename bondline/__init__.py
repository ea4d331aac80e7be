"""Design verification for adhesively bonded joints."""
