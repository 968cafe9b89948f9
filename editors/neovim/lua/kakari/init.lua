local M = {}

M.INSTALL_ADVICE = "Install it with `cargo install --locked --path server` in a checkout of Kakari, "
  .. 'or say where it is: vim.lsp.config("kakari", { cmd = { "/path/to/kakari", "lsp" } })'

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

--- The configured executable; nil if the user starts the server with a function.
---@return string?
function M.executable()
  local command = (vim.lsp.config.kakari or {}).cmd
  return type(command) == "table" and command[1] or nil
end

--- Neovim only logs a missing server, where nobody looks.
function M.warn_if_server_is_missing()
  local executable = M.executable()
  if executable and vim.fn.executable(executable) == 0 then
    vim.notify_once(("Kakari: `%s` was not found. %s"):format(executable, M.INSTALL_ADVICE), vim.log.levels.WARN)
  end
end

return M
