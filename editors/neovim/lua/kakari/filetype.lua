local M = {}

--- Grammars may open with a long licence.
local LINES_TO_READ = 500

--- Whether the first line that is no comment is a rule or a `%start`.
--- Neovim must choose a file type at once, so the server cannot be asked.
---@param buffer integer
---@return boolean
local function reads_as_grammar(buffer)
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, LINES_TO_READ, false)) do
    if line:find("^%s*[^#%s]") then
      local rule_head = line:gsub("→", "->"):gsub("(%S)%b[]", "%1"):match("^%s*([^%s=:;]-)%s*%->")
      return (rule_head or "") ~= "" or line:find("^%s*%%%s*start%s") ~= nil
    end
  end
  return false
end

---@param _ string
---@param buffer integer
---@return string?
local function cfg_file_type(_, buffer)
  local policy = vim.g.kakari_cfg or "detect"
  local is_loaded = buffer and buffer > 0 and vim.api.nvim_buf_is_loaded(buffer)
  if policy == "always" or (policy == "detect" and is_loaded and reads_as_grammar(buffer)) then
    return "kakari"
  end
end

function M.register()
  vim.filetype.add({
    extension = { kkr = "kakari", pcfg = "kakari", fcfg = "kakari" },
    -- As a pattern it runs before Neovim's own rule for the extension, which it leaves in place.
    pattern = { [".*%.cfg"] = { cfg_file_type, { priority = 1 } } },
  })
end

return M
