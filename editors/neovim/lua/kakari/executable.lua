--- Finds the `kakari` executable: that of the project's virtual environment, or else on PATH.
local M = {}

M.INSTALL_ADVICE = "Install it with `pip install .` or `cargo install --locked --path server` in a checkout of Kakari, "
  .. 'or say where it is: vim.lsp.config("kakari", { cmd = { "/path/to/kakari", "lsp" } })'

local ENVIRONMENTS = { ".venv", "venv" }
local IN_ENVIRONMENT = vim.fn.has("win32") == 1 and "Scripts/kakari.exe" or "bin/kakari"

--- The user's answer for each environment, so that "ignore" holds until Neovim ends.
---@type table<string, boolean>
local is_trusted = {}

--- The nearest environment that has Kakari, in this folder or above it.
---@param folder string
---@return string?
local function nearest_environment(folder)
  for parent in vim.fs.parents(vim.fs.joinpath(folder, "file")) do
    for _, name in ipairs(ENVIRONMENTS) do
      local environment = vim.fs.joinpath(parent, name)
      if vim.fn.executable(vim.fs.joinpath(environment, IN_ENVIRONMENT)) == 1 then
        return environment
      end
    end
  end
end

--- A repository can bring any program along as `.venv/bin/kakari`, so Neovim asks first (`:help trust`).
---@param folder string
---@return string
function M.find(folder)
  local environment = nearest_environment(folder)
  if environment and is_trusted[environment] == nil then
    local marker = vim.fs.joinpath(environment, "pyvenv.cfg")
    -- A link could lead to the file of another environment, which is trusted already.
    is_trusted[environment] = (vim.uv.fs_lstat(marker) or {}).type == "file" and vim.secure.read(marker) ~= nil
  end
  return environment and is_trusted[environment] and vim.fs.joinpath(environment, IN_ENVIRONMENT) or "kakari"
end

--- The default `cmd`.
---@param dispatchers vim.lsp.rpc.Dispatchers
---@param config? vim.lsp.ClientConfig The first releases of Neovim 0.11 do not pass it
---@return vim.lsp.rpc.PublicClient
function M.start(dispatchers, config)
  config = config or vim.lsp.config.kakari
  local file = vim.bo.filetype == "kakari" and vim.api.nvim_buf_get_name(0) or ""
  local root = type(config.root_dir) == "string" and config.root_dir or vim.fn.getcwd()
  local executable = M.find(file ~= "" and vim.fs.dirname(file) or root)
  if vim.fn.executable(executable) == 0 then
    error(M.not_found(executable), 0)
  end
  M.last_started = executable
  local process = { cwd = config.cmd_cwd, env = config.cmd_env, detached = config.detached }
  return vim.lsp.rpc.start({ executable, "lsp" }, dispatchers, process)
end

---@param executable string
---@return string
function M.not_found(executable)
  return ("Kakari: `%s` was not found. %s"):format(executable, M.INSTALL_ADVICE)
end

return M
