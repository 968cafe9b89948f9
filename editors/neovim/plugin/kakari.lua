require("kakari").setup()
