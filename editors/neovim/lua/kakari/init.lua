local executable = require("kakari.executable")

local M = {}

M.INSTALL_ADVICE = executable.INSTALL_ADVICE

local is_set_up = false

--- Registers the file type, the server and `:KakariPreview`. Neovim calls this by itself
--- unless the plugin joins 'runtimepath' after start-up. A second call does nothing.
function M.setup()
  if is_set_up then
    return
  end
  is_set_up = true
  if vim.fn.has("nvim-0.11") == 0 then
    vim.notify("Kakari needs Neovim 0.11 or later", vim.log.levels.ERROR)
    return
  end
  require("kakari.filetype").register()
  vim.lsp.enable("kakari")
  vim.api.nvim_create_user_command("KakariPreview", function()
    require("kakari.preview").toggle()
  end, { desc = "Show or hide the readings of the sentence under the cursor" })
end

--- The server's executable; nil if the user starts the server with a function of their own.
---@return string?
function M.executable()
  local command = (vim.lsp.config.kakari or {}).cmd
  if command == executable.start then
    return executable.last_started or executable.find(vim.fn.getcwd())
  end
  return type(command) == "table" and command[1] or nil
end

--- Neovim only logs that a configured command is missing, where nobody looks.
function M.warn_if_server_is_missing()
  local command = (vim.lsp.config.kakari or {}).cmd
  if type(command) == "table" and vim.fn.executable(command[1]) == 0 then
    vim.notify_once(executable.not_found(command[1]), vim.log.levels.WARN)
  end
end

return M
