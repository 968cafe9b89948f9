--- Indents as the server does for other editors. 'indentexpr' cannot wait for its answer.
local M = {}

local STEP = 2
--- A statement that starts further up than this is taken to be a table.
local MOST_LINES = 500
local KEYWORDS = vim.split("attach boundaries cooccur forbid fuzzy gold paradigm parse prefer reject thesaurus", " ")

--- A line whose quoted words are blanked and whose comment is gone. Its columns stay.
---@param number integer
---@param is_gold? boolean In a gold tree, quotes and `#` are words
---@return string
local function code(number, is_gold)
  local text = vim.fn.getline(number)
  if is_gold then
    return (text:gsub("^%s*#.*", ""))
  end
  local blanked = text:gsub("((['\"`]).-%2)", function(quoted)
    return ("x"):rep(vim.fn.strdisplaywidth(quoted))
  end)
  return (blanked:gsub("#.*", ""))
end

---@param text string
---@return boolean
local function starts_statement(text)
  local is_row = text:find(":") and not text:find("{")
  return text:find("->", 1, true) ~= nil and not text:find("^%s*[|(]")
    or text:find("^%s*%%%s*%a") ~= nil and not is_row
    or vim.list_contains(KEYWORDS, text:match("^%s*(%a+)%f[%s({%z]")) and not (is_row and not text:find("%("))
end

--- Under the first child of the innermost open bracket, or else a little inside that bracket.
---@param lines string[]
---@return integer?
local function column_in_tree(lines)
  local open = {}
  for _, text in ipairs(lines) do
    for at, sign in text:gmatch("()([()])") do
      if sign == "(" then
        local child = text:match("^%s*()%(", at + 1) or text:match("^%s*[^%s()]+%s+()%S", at + 1)
        local column = vim.fn.strdisplaywidth(text:sub(1, (child or at) - 1))
        table.insert(open, child and column or column + STEP)
      else
        table.remove(open)
      end
    end
  end
  return open[#open]
end

--- The heading of the paradigm that is still open at the end of a line.
---@param last integer
---@return integer?
local function open_paradigm(last)
  for number = last, math.max(1, last - MOST_LINES), -1 do
    local text = code(number)
    if text:find("}%s*$") then
      return nil
    elseif text:find("^%s*paradigm%s+[^%s(>]+%s*%(") then
      return number
    end
  end
end

--- The indentation of a line, or -1 to leave it.
---@param number integer
---@return integer
function M.column(number)
  local text, last = code(number), vim.fn.prevnonblank(number - 1)
  local paradigm = open_paradigm(last)
  if paradigm and not text:find("^%s*|") then
    return vim.fn.indent(paradigm) + (text:find("^%s*[{}]") and 0 or STEP)
  elseif code(last):find("^%s*}%s*$") then
    return vim.fn.indent(last)
  end
  local first = last
  while first > 0 and not starts_statement(code(first)) and last - first < MOST_LINES do
    first = first - 1
  end
  if first == 0 then
    return -1
  end
  local is_far = last - first == MOST_LINES
  local margin, heading = is_far and 0 or vim.fn.indent(first), code(first)
  if starts_statement(text) or text:find("^%s*}") then
    return margin
  end
  local to_arrow = heading:match("^.-%->")
  if to_arrow then
    local after_arrow = vim.fn.strdisplaywidth(to_arrow)
    return text:find("^%s*|") and after_arrow - 1 or code(last):find("\\%s*$") and after_arrow + 1 or margin
  end
  local lines = {}
  for above = first, last do
    table.insert(lines, code(above, heading:find("^%s*gold") ~= nil))
  end
  if heading:find("{") or is_far then
    local goes_on = lines[#lines]:find("[,:]%s*$") and not text:find(":")
    return table.concat(lines):find("}") and margin or margin + STEP * (goes_on and 2 or 1)
  end
  return column_in_tree(lines) or margin
end

--- Someone who copies a grammar types its indentation on top of the editor's, and after a typed
--- space 'indentkeys' no longer act. This indents a tree's line or a row again all the same.
---@param typed string The character that is about to be inserted
function M.undo_doubling(typed)
  local before = vim.fn.getline("."):sub(1, vim.fn.col(".") - 1)
  local is_due = (typed == "(" or typed == "|") and before:find("^ +$") or typed == ":" and before:find("^ +[^:#]+$")
  if is_due and vim.bo.indentkeys:find("!^F", 1, true) and vim.bo.indentexpr ~= "" and vim.fn.pumvisible() == 0 then
    vim.api.nvim_feedkeys(vim.keycode("<C-f>"), "in", false)
  end
end

return M
