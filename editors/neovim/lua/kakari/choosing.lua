--- The preview's keys for choosing a reading by decisions, and for keeping it as gold.
local M = {}

--- A piece of the preview's text that stands for something. Lines count from 0, columns in bytes.
---@class kakari.Spot
---@field line integer
---@field start integer
---@field ["end"] integer
---@field claim? table A dependency or a phrase. Only the server looks into it
---@field offered? boolean Whether the claim is in the list of doubtful ones
---@field decision? integer Its place among the request's decisions, from 0
---@field reading? integer From 0

---@class kakari.Choices
---@field decisions { sentence: string, claim: table, accepted: boolean }[] Of all sentences, oldest first
---@field drawn integer The reading that is drawn first, from 0
---@field is_waiting boolean From a decision to its answer, what is on show takes no other
---@field goal? fun(spots: kakari.Spot[]): kakari.Spot? Where the cursor goes when that answer is whole
---@field refresh fun(split: kakari.Split)

--- The spot under the cursor that has this field, or else the first on its line.
---@param split kakari.Split
---@param field string
---@return any value
local function at_cursor(split, field)
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local on_line = vim.tbl_filter(function(spot)
    return spot.line == line - 1 and spot[field] ~= nil
  end, split.preview.spots)
  local under = vim.iter(on_line):find(function(spot)
    return spot.start <= column and column < spot["end"]
  end)
  return (under or on_line[1] or {})[field]
end

---@param spots kakari.Spot[]
---@return kakari.Spot?
local function first_choice(spots)
  return vim.iter(spots):find(function(spot)
    return spot.offered or spot.reading ~= nil
  end)
end

---@param split kakari.Split
---@param goal fun(spots: kakari.Spot[]): kakari.Spot?
local function ask_again(split, goal)
  split.choices.is_waiting, split.choices.goal = true, goal
  split.choices.refresh(split)
end

---@param split kakari.Split
---@param accepted boolean
local function decide(split, accepted)
  local claim = at_cursor(split, "claim")
  if not claim then
    return vim.notify("Kakari: put the cursor on a doubtful attachment, a phrase or a word")
  end
  table.insert(split.choices.decisions, { sentence = split.preview.sentence, claim = claim, accepted = accepted })
  ask_again(split, first_choice)
end

--- Takes back the decision under the cursor, or else the last one.
---@param split kakari.Split
local function undo(split)
  local last = split.preview.decided[#split.preview.decided]
  if not last then
    return vim.notify("Kakari: nothing is decided about this sentence")
  end
  table.remove(split.choices.decisions, (at_cursor(split, "decision") or last.index) + 1)
  ask_again(split, first_choice)
end

--- Keeps the reading under the cursor, or else the drawn one. That ends the sentence's decisions.
---@param split kakari.Split
local function keep(split)
  local preview, shown = split.preview, split.shown
  local edit = (preview.readings[(at_cursor(split, "reading") or split.choices.drawn) + 1] or {}).keep
  if type(edit) ~= "table" then
    return vim.notify("Kakari: only a reading of a parse line that is not gold yet can be kept")
  elseif not (shown and shown.tick == vim.b[shown.buffer].changedtick) then
    return vim.notify("Kakari: the preview is being brought up to date. Try again.", vim.log.levels.WARN)
  end
  vim.lsp.util.apply_workspace_edit(edit, split.encoding)
  split.choices.decisions = vim.tbl_filter(function(decision)
    return decision.sentence ~= preview.sentence
  end, split.choices.decisions)
  local window = vim.fn.bufwinid(shown.buffer)
  if window > 0 then
    vim.api.nvim_set_current_win(window)
    vim.fn.cursor(preview.location.range["end"].line + 2, 1)
  end
  split.choices.is_waiting = true
  split.choices.refresh(split)
end

---@param split kakari.Split
---@param direction 1|-1
local function move(split, direction)
  local offered = vim.tbl_filter(function(spot)
    return spot.offered
  end, split.preview.spots)
  local spots = direction > 0 and offered or vim.iter(offered):rev():totable()
  local target = vim.iter(spots):find(function(spot)
    return (spot.line + 1 - vim.fn.line(".")) * direction > 0
  end) or spots[1]
  if target then
    vim.fn.cursor(target.line + 1, 1)
  end
end

--- Draws the reading whose row the cursor is on.
---@param split kakari.Split
function M.draw(split)
  local reading = split.preview and at_cursor(split, "reading")
  if reading then
    split.choices.drawn = reading
    ask_again(split, function(spots)
      return vim.iter(spots):rfind(function(spot)
        return spot.reading == reading
      end)
    end)
  end
end

--- To be called when the buffer has a new preview.
---@param split kakari.Split
function M.arrived(split)
  local goal, window = split.choices.goal, vim.fn.bufwinid(split.buffer)
  if goal and split.preview.complete and window > 0 then
    split.choices.goal = nil
    vim.api.nvim_win_set_cursor(window, { (goal(split.preview.spots) or { line = 0 }).line + 1, 0 })
  end
end

--- Maps the keys in the split's buffer.
---@param split kakari.Split
---@param refresh fun(split: kakari.Split)
---@return kakari.Choices
function M.attach(split, refresh)
  for keys, action in pairs({
    a = { decide, true, "Accept this attachment or phrase" },
    r = { decide, false, "Reject this attachment or phrase" },
    u = { undo, false, "Take a decision back" },
    s = { keep, false, "Keep the reading as gold" },
    ["<Tab>"] = { move, 1, "Go to the next doubtful attachment or phrase" },
    ["<S-Tab>"] = { move, -1, "Go to the previous doubtful attachment or phrase" },
  }) do
    local act, argument, description = unpack(action)
    vim.keymap.set("n", keys, function()
      if split.preview and not split.choices.is_waiting then
        act(split, argument)
      end
    end, { buffer = split.buffer, nowait = true, desc = description })
  end
  return { decisions = {}, drawn = 0, is_waiting = false, refresh = refresh }
end

return M
