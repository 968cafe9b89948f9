local kakari = require("kakari")

local M = {}

local VERSION_TIMEOUT_MS = 5000

---@param executable string
local function check_executable(executable)
  local path = vim.fn.exepath(executable)
  if path == "" then
    vim.health.error(("`%s` was not found"):format(executable), kakari.INSTALL_ADVICE)
    return
  end
  local result = vim.system({ path, "--version" }, { text = true }):wait(VERSION_TIMEOUT_MS)
  local version = result.code == 0 and result.stdout:match("^kakari %S+")
  if version then
    vim.health.ok(("%s at %s"):format(version, path))
  else
    vim.health.error(("%s is not Kakari, or does not run"):format(path), kakari.INSTALL_ADVICE)
  end
end

function M.check()
  vim.health.start("Kakari")
  if vim.fn.has("nvim-0.11") == 0 then
    vim.health.error("Kakari needs Neovim 0.11 or later")
    return
  end
  if vim.filetype.match({ filename = "grammar.kkr" }) == "kakari" then
    vim.health.ok("`.kkr` files have the file type `kakari`")
  else
    vim.health.error("`.kkr` files are not recognised", 'Call require("kakari").setup()')
  end
  local executable = kakari.executable()
  if executable then
    check_executable(executable)
  end
  local clients = vim.lsp.get_clients({ name = "kakari" })
  for _, client in ipairs(clients) do
    vim.health.ok(("A server runs for %d buffer(s)"):format(vim.tbl_count(client.attached_buffers)))
  end
  if #clients == 0 then
    vim.health.info("No server runs now. One starts when you open a grammar.")
  end
end

return M
