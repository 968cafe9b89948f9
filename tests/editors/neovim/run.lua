--- Tests the plugin in real Neovim, with the real server. Run it through .ci/editors.
local here = vim.fs.dirname(vim.fs.abspath(arg[0]))
package.path = here .. "/?.lua;" .. package.path

local harness = require("harness")
require("install")
require("choosing")
require("typing")
require("workbench")
os.exit(harness.run() and 0 or 1)
