--- Gives each test a Neovim of its own, with a screen, and types into it as a user would.
local M = {}

M.checkout = assert(vim.env.KAKARI_CHECKOUT)
M.plugin = M.checkout .. "/editors/neovim"

--- Only a failing test waits this long.
local PATIENCE_MS = 60000

---@class Editor
---@field channel integer
---@field folder string
local Editor = {}
Editor.__index = Editor

--- Runs Lua in the editor.
---@param code string
---@return any
function Editor:lua(code, ...)
  local result = vim.rpcrequest(self.channel, "nvim_exec_lua", code, { ... })
  return result ~= vim.NIL and result or nil
end

---@param keys string
function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

---@param name string
---@param text string
function Editor:write(name, text)
  local path = self.folder .. "/" .. name
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  vim.fn.writefile(vim.split(text, "\n", { trimempty = true }), path)
end

---@param path string
function Editor:open(path)
  self:lua("vim.cmd.edit(vim.fn.fnameescape(...))", path)
end

--- Opens a copy of a file of the repository.
---@param path string
function Editor:open_copy(path)
  self:write(vim.fs.basename(path), M.read(M.checkout .. "/" .. path))
  self:open(vim.fs.basename(path))
end

---@param text string
function Editor:go_to(text)
  assert(self:lua([[return vim.fn.search("\\V" .. ..., "cw")]], text) > 0, "no " .. text)
end

--- What is on the screen, virtual text and floating windows included.
---@return string
function Editor:screen()
  return self:lua([[
    vim.cmd.redraw()
    local lines = {}
    for row = 1, vim.o.lines do
      local cells = {}
      for column = 1, vim.o.columns do
        cells[column] = vim.fn.screenstring(row, column)
      end
      lines[row] = table.concat(cells):gsub("%s+$", "")
    end
    return table.concat(lines, "\n")
  ]])
end

--- Whether it waits at a prompt, when it answers nothing else.
---@return boolean
function Editor:is_asking()
  return vim.rpcrequest(self.channel, "nvim_get_mode").blocking
end

---@param what string
---@param condition fun(): any
function Editor:wait_for(what, condition)
  local function holds()
    return not self:is_asking() and condition() and true or false
  end
  if not vim.wait(PATIENCE_MS, holds, 20) then
    self:type("<C-c>")
    error(("waited in vain for %s, with this on the screen:\n%s"):format(what, self:screen()), 2)
  end
end

---@param text string
function Editor:wait_to_see(text)
  self:wait_for(text, function()
    return self:screen():find(text, 1, true)
  end)
end

--- Waits until the buffer's warnings and errors have exactly these codes.
---@param codes string[]
function Editor:wait_for_findings(codes)
  self:wait_for("the findings " .. vim.inspect(codes), function()
    local found = self:lua([[
      local findings = vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
      return vim.tbl_map(function(finding) return finding.code end, findings)
    ]])
    return vim.deep_equal(found, codes)
  end)
end

function Editor:wait_for_server()
  self:wait_for("the server", function()
    return self:lua([[return #vim.lsp.get_clients({ name = "kakari", bufnr = 0 }) == 1]])
  end)
end

--- Asks for the code actions at the cursor, and picks the one whose title contains `title`.
---@param title string
function Editor:apply_action(title)
  self:lua(
    [[
      local title = ...
      vim.g.chosen = nil
      vim.ui.select = function(items, options, choose)
        local choice = vim.iter(items):find(function(item) return options.format_item(item):find(title, 1, true) end)
        choose(choice)
        vim.g.chosen = choice ~= nil
      end
    ]],
    title
  )
  self:type("gra")
  self:wait_for("the action " .. title, function()
    return self:lua("return vim.g.chosen")
  end)
end

---@param path string
---@return string
function M.read(path)
  return table.concat(vim.fn.readfile(path), "\n")
end

---@param actual any
---@param expected any
function M.assert_equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---@class Options
---@field init? string The user's init.lua; by default it only adds the plugin
---@field without_server? boolean
---@field skip? string

---@type { name: string, options: Options, body: fun(editor: Editor) }[]
local tests = {}

---@param name string
---@param options Options
---@param body fun(editor: Editor)
function M.test(name, options, body)
  table.insert(tests, { name = name, options = options, body = body })
end

---@param options Options
---@return Editor
local function start(options)
  local editor = setmetatable({ folder = vim.fn.tempname() .. " 文法" }, Editor)
  editor:write("init.lua", options.init or ("vim.opt.runtimepath:append(%q)"):format(M.plugin))
  local path = options.without_server and editor.folder or vim.fs.dirname(vim.env.KAKARI_EXECUTABLE)
  local command = { vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE", "-u", "init.lua" }
  editor.channel = vim.fn.jobstart(command, { rpc = true, cwd = editor.folder, env = { PATH = path } })
  editor:lua("vim.o.columns, vim.o.lines, vim.o.cmdheight = 200, 70, 4")
  return editor
end

---@return boolean all_passed
function M.run()
  local passed, failed, skipped = 0, 0, 0
  for _, test in ipairs(tests) do
    if test.options.skip then
      skipped = skipped + 1
      io.write(("skipped %s (%s)\n"):format(test.name, test.options.skip))
    else
      local editor = start(test.options)
      local ok, failure = xpcall(function()
        test.body(editor)
        M.assert_equal(editor:lua("return vim.v.errmsg"), "")
      end, debug.traceback)
      vim.fn.jobstop(editor.channel)
      vim.fn.jobwait({ editor.channel })
      io.write(ok and ("ok      %s\n"):format(test.name) or ("FAILED  %s\n%s\n"):format(test.name, failure))
      passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
    end
    io.flush()
  end
  io.write(("neovim: %d passed, %d failed, %d skipped\n"):format(passed, failed, skipped))
  return failed == 0
end

return M
