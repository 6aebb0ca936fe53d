"""What every layer uses: compiling, reading data, advice on names, types and limits."""
