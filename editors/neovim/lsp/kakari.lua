--- Shows what Neovim hides by default: in a grammar, the hints are the examples' results.
---@param _ vim.lsp.Client
---@param buffer integer
local function show_hints_and_lenses(_, buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  -- From Neovim 0.12 on, lenses keep themselves up to date.
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  local function refresh_lenses()
    vim.lsp.codelens.refresh({ bufnr = buffer })
  end
  vim.api.nvim_create_autocmd({ "BufEnter", "InsertLeave", "TextChanged", "DiagnosticChanged" }, {
    group = vim.api.nvim_create_augroup("kakari.lenses." .. buffer, {}),
    buffer = buffer,
    callback = refresh_lenses,
  })
  refresh_lenses()
end

--- Lists the places that a code lens counts.
---@param command lsp.Command
---@param context { client_id: integer }
local function show_references(command, context)
  local client = assert(vim.lsp.get_client_by_id(context.client_id))
  local locations = command.arguments[3] --[[@as lsp.Location[] ]]
  local items = vim.lsp.util.locations_to_items(locations, client.offset_encoding)
  vim.fn.setqflist({}, " ", { title = command.title, items = items })
  vim.cmd("botright copen")
end

---@type vim.lsp.Config
return {
  cmd = require("kakari.executable").start,
  filetypes = { "kakari" },
  root_markers = { "kakari.toml", ".git", ".venv", "venv" },
  -- A .cfg buffer has this file type only if it reads as a grammar or the user set it.
  init_options = { cfg = "always" },
  settings = { kakari = { cfg = "always" } },
  capabilities = { experimental = { commands = { "kakari.showReferences" } } },
  commands = { ["kakari.showReferences"] = show_references },
  on_attach = show_hints_and_lenses,
}
