--- A split with the readings of the sentence under the cursor. The server writes its text.
local choosing = require("kakari.choosing")

local M = {}

local TYPING_PAUSE_MS = 80
--- A whole preview that comes within this time of the best reading is shown in its stead.
local FLICKER_MS = 40
local KEYS = "Tab next · a accept · r reject · u undo · s keep as gold · F features · q close"
local NO_SENTENCE = "Put the cursor on a parse, reject or gold statement to see its readings."
local NO_SERVER = "The Kakari server is not running. See :checkhealth kakari"

local namespace = vim.api.nvim_create_namespace("kakari.preview")

--- A piece of the preview's text that leads to a rule. Lines count from 0, columns in bytes.
---@class kakari.Link
---@field line integer
---@field start integer
---@field ["end"] integer
---@field location lsp.Location
---@field features? string|vim.NIL The node's feature matrix

---@class kakari.Preview
---@field location lsp.Location
---@field sentence string What decisions know it by
---@field complete boolean False if counts, confidences and the other readings need a second request
---@field decided { index: integer }[]
---@field readings { brackets: string, keep?: lsp.WorkspaceEdit|vim.NIL }[]
---@field text string
---@field links kakari.Link[]
---@field spots kakari.Spot[]

---@class kakari.Split
---@field buffer integer
---@field source_window integer The window whose cursor it follows
---@field timer uv.uv_timer_t
---@field links kakari.Link[]
---@field encoding string The position encoding of the links' locations
---@field shown? { buffer: integer, mark: integer, tick?: integer } Stays on show while the cursor is among the rules
---@field preview? kakari.Preview What the buffer shows
---@field choices kakari.Choices
---@field shows_features? boolean Whether every drawn node has its features and function
---@field pending? { client: vim.lsp.Client, id: integer }

---@type kakari.Split?
local current

---@param split kakari.Split
---@param text string
---@param links kakari.Link[]
local function write(split, text, links)
  split.links, split.preview, split.choices.is_waiting = links, nil, false
  local lines = vim.split((text:gsub("\n$", "")), "\n")
  if not vim.deep_equal(lines, vim.api.nvim_buf_get_lines(split.buffer, 0, -1, false)) then
    vim.bo[split.buffer].modifiable = true
    vim.api.nvim_buf_set_lines(split.buffer, 0, -1, false, lines)
    vim.bo[split.buffer].modifiable = false
  end
  vim.api.nvim_buf_clear_namespace(split.buffer, namespace, 0, -1)
  for _, link in ipairs(links) do
    local highlight = { end_col = link["end"], hl_group = "kakariPreviewLink", strict = false }
    vim.api.nvim_buf_set_extmark(split.buffer, namespace, link.line, link.start, highlight)
  end
end

---@param split kakari.Split
local function forget_sentence(split)
  if split.shown and vim.api.nvim_buf_is_valid(split.shown.buffer) then
    vim.api.nvim_buf_del_extmark(split.shown.buffer, namespace, split.shown.mark)
  end
  split.shown = nil
end

---@param split kakari.Split
local function cancel_request(split)
  if split.pending then
    split.pending.client:cancel_request(split.pending.id)
    split.pending = nil
  end
end

---@param preview kakari.Preview
---@return table
local function gist(preview)
  return { preview.sentence, preview.decided, preview.readings[1] and preview.readings[1].brackets }
end

---@param split kakari.Split
---@param preview kakari.Preview
local function show(split, preview)
  write(split, preview.text, preview.links)
  split.preview, split.shown.tick = preview, vim.b[split.shown.buffer].changedtick
  choosing.arrived(split)
end

--- Shows the sentence at a place, its best reading first, or calls `otherwise` if there is none.
---@param split kakari.Split
---@param buffer integer
---@param line integer From 0
---@param column integer In bytes
---@param otherwise fun()
local function show_sentence_at(split, buffer, line, column, otherwise)
  local client = vim.lsp.get_clients({ name = "kakari", bufnr = buffer })[1]
  if not client then
    return write(split, NO_SERVER, {})
  end
  local window = vim.fn.bufwinid(split.buffer)
  local parameters = {
    textDocument = vim.lsp.util.make_text_document_params(buffer),
    position = { line = line, character = vim.lsp.util.character_offset(buffer, line, column, client.offset_encoding) },
    columns = window > 0 and vim.api.nvim_win_get_width(window) or nil,
    decisions = split.choices.decisions,
    features = split.shows_features,
  }
  ---@param more table
  ---@param receive fun(preview: kakari.Preview)
  local function ask(more, receive)
    local request = { client = client }
    ---@param failure lsp.ResponseError?
    ---@param preview kakari.Preview?
    local function handle(failure, preview)
      if split.pending ~= request or not vim.api.nvim_buf_is_loaded(buffer) then
        return
      end
      split.pending = nil
      if failure then
        write(split, "No preview: " .. failure.message, {})
      elseif preview then
        receive(preview)
      else
        otherwise()
      end
    end
    request.id = select(2, client:request("kakari/preview", vim.tbl_extend("error", parameters, more), handle, buffer))
    split.pending = request.id and request
  end

  ask({ quick = true }, function(first)
    forget_sentence(split)
    local mark = vim.api.nvim_buf_set_extmark(buffer, namespace, line, column, { strict = false })
    split.shown, split.encoding = { buffer = buffer, mark = mark }, client.offset_encoding
    if first.complete then
      return show(split, first)
    end
    -- Until the rest has come, what is on show says more about the same reading.
    local is_new = not (split.preview and vim.deep_equal(gist(split.preview), gist(first)))
    if is_new then
      split.choices.drawn = 0
    end
    ask({ drawn = split.choices.drawn }, function(whole)
      show(split, whole)
    end)
    local rest = split.pending
    vim.defer_fn(function()
      if is_new and rest and split.pending == rest and vim.api.nvim_buf_is_loaded(buffer) then
        show(split, first)
      end
    end, FLICKER_MS)
  end)
end

---@param split kakari.Split
local function refresh(split)
  cancel_request(split)
  local function show_nothing()
    forget_sentence(split)
    write(split, NO_SENTENCE, {})
  end
  local function show_last_sentence()
    local shown = split.shown
    if not shown or not vim.api.nvim_buf_is_loaded(shown.buffer) then
      return show_nothing()
    end
    local line, column = unpack(vim.api.nvim_buf_get_extmark_by_id(shown.buffer, namespace, shown.mark, {}))
    if not line or line >= vim.api.nvim_buf_line_count(shown.buffer) then
      return show_nothing()
    end
    show_sentence_at(split, shown.buffer, line, column, show_nothing)
  end

  local window = split.source_window
  local buffer = vim.api.nvim_win_is_valid(window) and vim.api.nvim_win_get_buf(window)
  if buffer and vim.bo[buffer].filetype == "kakari" then
    local line, column = unpack(vim.api.nvim_win_get_cursor(window))
    show_sentence_at(split, buffer, line - 1, column, show_last_sentence)
  else
    show_last_sentence()
  end
end

---@param split kakari.Split
---@return kakari.Link?
local function link_at_cursor(split)
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  return vim.iter(split.links):find(function(link)
    return link.line == line - 1 and link.start <= column and column < link["end"]
  end)
end

--- Goes to the rule of the node under the cursor, or draws the reading that it is on.
---@param split kakari.Split
local function follow_link(split)
  local link = link_at_cursor(split)
  if not link then
    return choosing.draw(split)
  end
  if vim.api.nvim_win_is_valid(split.source_window) then
    vim.api.nvim_set_current_win(split.source_window)
  else
    vim.cmd("topleft vnew")
  end
  vim.lsp.util.show_document(link.location, split.encoding, { focus = true })
end

--- Shows the feature matrix of the node under the cursor.
---@param split kakari.Split
local function show_features(split)
  local link = link_at_cursor(split)
  if link then
    local matrix = link.features
    local lines = type(matrix) == "string" and vim.split(matrix, "\n", { trimempty = true }) or { "No features" }
    vim.lsp.util.open_floating_preview(lines, "", { wrap = false })
  end
end

---@param split kakari.Split
local function keep_up_to_date(split)
  local group = vim.api.nvim_create_augroup("kakari.preview", {})
  local refresh_if_open = vim.schedule_wrap(function()
    if current == split then
      refresh(split)
    end
  end)
  -- The server publishes findings anew when an included file changes on disk.
  local events = { "BufEnter", "CursorMoved", "CursorMovedI", "TextChanged", "TextChangedI" }
  vim.api.nvim_create_autocmd(vim.list_extend(events, { "DiagnosticChanged", "LspAttach", "WinResized" }), {
    group = group,
    callback = function(event)
      if event.event == "WinResized" or vim.bo[event.buf].filetype == "kakari" then
        if vim.bo.filetype == "kakari" then
          split.source_window = vim.api.nvim_get_current_win()
        end
        split.timer:start(TYPING_PAUSE_MS, 0, refresh_if_open)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufWipeout", {
    group = group,
    buffer = split.buffer,
    callback = function()
      current = nil
      cancel_request(split)
      forget_sentence(split)
      split.timer:close()
      vim.api.nvim_del_augroup_by_id(group)
    end,
  })
end

local function open()
  local buffer = vim.api.nvim_create_buf(false, true)
  ---@type kakari.Split
  local split = {
    buffer = buffer,
    source_window = vim.api.nvim_get_current_win(),
    timer = assert(vim.uv.new_timer()),
    links = {},
    encoding = "utf-16",
  }
  split.choices = choosing.attach(split, refresh)
  vim.api.nvim_buf_set_name(buffer, "kakari://readings")
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].filetype = "kakaripreview"
  local window = vim.api.nvim_open_win(buffer, false, { split = "right", style = "minimal" })
  vim.wo[window].wrap = false
  vim.wo[window].winbar = "%#Comment#" .. KEYS .. "%<"

  for _, keys in ipairs({ "<CR>", "<2-LeftMouse>" }) do
    vim.keymap.set("n", keys, function()
      follow_link(split)
    end, { buffer = buffer, desc = "Go to this node's rule" })
  end
  vim.keymap.set("n", "K", function()
    show_features(split)
  end, { buffer = buffer, desc = "Show this node's features" })
  vim.keymap.set("n", "F", function()
    split.shows_features = not split.shows_features
    refresh(split)
  end, { buffer = buffer, desc = "Show or hide the features of all nodes" })
  vim.keymap.set("n", "q", M.toggle, { buffer = buffer, desc = "Close the preview" })

  current = split
  keep_up_to_date(split)
  refresh(split)
end

--- Opens the preview beside the current window, or closes it.
function M.toggle()
  if current then
    vim.api.nvim_buf_delete(current.buffer, { force = true })
  else
    open()
  end
end

return M
