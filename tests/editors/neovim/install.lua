--- Installing the plugin, and what it does before any server answers.
local harness = require("harness")
local test, assert_equal = harness.test, harness.assert_equal

--- The manual's lazy.nvim specification, run as that plugin manager runs it: after start-up,
--- with the checkout's folder.
test("the manual's recipe installs the plugin from the repository", { init = "" }, function(editor)
  local manual = harness.read(harness.checkout .. "/docs/editors.md")
  local specification = assert(manual:match("```lua\n(%-%- lazy%.nvim\n.-)```"))
  editor:lua("assert(loadstring('return ' .. ...))().config({ dir = select(2, ...) })", specification, harness.checkout)
  editor:open_copy("tests/grammars/conflict.kkr")
  editor:wait_for_findings({ "forbidden-blocks-gold" })
  editor:type(":help :KakariPreview<CR>")
  editor:wait_to_see("Open or close a split")
end)

test("the help tags are up to date", {}, function(editor)
  editor:write("doc/kakari.txt", harness.read(harness.plugin .. "/doc/kakari.txt"))
  editor:lua("vim.cmd.helptags('doc')")
  assert_equal(harness.read(harness.plugin .. "/doc/tags"), harness.read(editor.folder .. "/doc/tags"))
end)

test("a .cfg file is claimed only if it reads as a grammar or the user asks", {}, function(editor)
  ---@param name string
  ---@param text string
  ---@return string
  local function file_type(name, text)
    editor:write(name, text)
    editor:open(name)
    return editor:lua("return vim.bo.filetype")
  end
  assert_equal(file_type("toy.cfg", "# A toy\n\nS -> NP VP"), "kakari")
  assert_equal(file_type("start.cfg", "% start S\nS->'a'"), "kakari")
  assert_equal(file_type("toy.pcfg", "S -> 'a' [1.0]"), "kakari")
  assert_equal(file_type("routes.cfg", "route=a->b"), "cfg")
  assert_equal(file_type("server.cfg", "[routes]\nhome -> index"), "cfg")
  editor:type(":set filetype=kakari<CR>")
  editor:wait_for("a syntax error", function()
    return editor:lua("return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) > 0")
  end)
  editor:lua("vim.g.kakari_cfg = 'never'")
  assert_equal(file_type("other.cfg", "S -> 'a'"), "cfg")
end)

test("the syntax file colours each kind of statement", { without_server = true }, function(editor)
  editor:open_copy("docs/examples/telescope.kkr")
  editor:lua([[vim.fn.append("$", { "forbid late (VP ... PP)", "gold -> 'ore'", "thesaurus { <果物>: ミカン }" })]])
  local groups = {
    ["%start"] = "kakariDirective",
    ["NP:subject"] = "kakariCategory",
    ["subject ^VP"] = "kakariFunction",
    ["-> Det"] = "kakariOperator",
    ["^N "] = "kakariMark",
    ["[0.6]"] = "kakariProbability",
    ["'saw'"] = "kakariWord",
    ["cooccur {"] = "kakariKeyword",
    ["with:"] = "kakariRowFunction",
    ["0.8"] = "kakariNumber",
    ["readings 2"] = "kakariKeyword",
    ["V saw"] = "kakariLabel",
    ["girl))"] = "kakariLeaf",
    ["late ("] = "kakariPatternName",
    ["... PP"] = "kakariWildcard",
    ["gold ->"] = "kakariCategory",
    ["<果物>"] = "kakariConcept",
  }
  for text, group in pairs(groups) do
    editor:go_to(text)
    local found = editor:lua([[return vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name")]])
    assert_equal({ text, found }, { text, group })
  end
end)

test(":checkhealth finds the server", {}, function(editor)
  editor:type(":checkhealth kakari<CR>")
  editor:wait_to_see("OK kakari ")
  assert(not editor:screen():find("ERROR"))
end)

--- A project whose environment has a server that leaves a mark when it runs.
---@param editor Editor
---@param answer string The label of a button of Neovim's question about trust
---@return string mark
local function open_project_with_environment(editor, answer)
  editor:write("project/.venv/pyvenv.cfg", "home = /usr/bin")
  editor:write("project/.venv/bin/kakari", ('#!/bin/sh\n: >"$0.ran"\nexec %q "$@"'):format(vim.env.KAKARI_EXECUTABLE))
  local server = editor.folder .. "/project/.venv/bin/kakari"
  vim.fn.setfperm(server, "rwxr-xr-x")
  editor:write("project/grammars/toy.kkr", "S -> NP 'runs'")
  -- Without a terminal, Neovim would take the default answer.
  editor:lua(
    [[
      local answer = ...
      vim.fn.confirm = function(_, buttons)
        return vim.fn.index(vim.split(buttons, "\n"), "&" .. answer) + 1
      end
    ]],
    answer
  )
  editor:open("project/grammars/toy.kkr")
  return server .. ".ran"
end

test("the server of a virtual environment runs once it is trusted", { without_server = true }, function(editor)
  local mark = open_project_with_environment(editor, "allow")
  editor:wait_for_server()
  assert(vim.uv.fs_stat(mark))
  editor:type(":checkhealth kakari<CR>")
  editor:wait_to_see(".venv/bin/kakari")
end)

test("an environment that is not trusted gives way to PATH", {}, function(editor)
  local mark = open_project_with_environment(editor, "ignore")
  editor:wait_for_server()
  assert(not vim.uv.fs_stat(mark))
end)

test("without a server it says how to install one", { without_server = true }, function(editor)
  editor:open_copy("docs/examples/telescope.kkr")
  assert(editor:lua("return vim.fn.execute('messages')"):find("cargo install", 1, true))
  editor:type(":KakariPreview<CR>")
  editor:wait_to_see("The Kakari server is not running")
  editor:type(":checkhealth kakari<CR>")
  editor:wait_to_see("ERROR kakari was not found")
end)
