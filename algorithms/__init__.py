"""The Processing algorithms, in a folder for each toolbox group."""
