--- Typing a grammar, with the real server.
local harness = require("harness")
local test, assert_equal = harness.test, harness.assert_equal

--- The files that the tutorial has its reader write, by name.
---@return table<string, string>
local function tutorial_files()
  local files = {}
  for name, text in harness.read(harness.checkout .. "/docs/tutorial.md"):gmatch("```kkr %a+=(%S+)\n(.-)```") do
    files[name] = (files[name] or "") .. text
  end
  assert(files["lunch.kkr"] and files["trial.kkr"])
  return files
end

--- Types a new file key by key, saves it, and gives what was saved.
---@param editor Editor
---@param name string
---@param text string
---@return string
local function type_file(editor, name, text)
  editor:open(name)
  editor:wait_for_server()
  editor:type("i")
  for _, key in ipairs(vim.fn.split(text:gsub("\n$", ""), [[\zs]])) do
    editor:type(({ ["<"] = "<lt>", ["\n"] = "<CR>" })[key] or key)
    vim.wait(key == "\n" and 20 or 1)
  end
  editor:type("<Esc>:write<CR>")
  local path = editor.folder .. "/" .. name
  editor:wait_for("the saved file", function()
    return vim.uv.fs_stat(path) and not editor:lua("return vim.bo.modified")
  end)
  return harness.read(path) .. "\n"
end

test("the tutorial is typed key by key", {}, function(editor)
  local files = tutorial_files()
  assert_equal(type_file(editor, "lunch.kkr", files["lunch.kkr"]), files["lunch.kkr"])
  editor:wait_for_findings({})
  assert_equal(type_file(editor, "trial.kkr", files["trial.kkr"]), files["trial.kkr"])
  editor:wait_for_findings({ "forbidden-blocks-gold" })
end)

test("the editor supplies the indentation", {}, function(editor)
  local text = tutorial_files()["lunch.kkr"]
    .. [[
Noun -> '(' | '->'
      | 'b'
gold (文 (NP (N 猫)
             (P が))
         (V 寝る))
fuzzy {
  gold of: a 1,
    b 0.5
}
]]
  assert_equal(type_file(editor, "lunch.kkr", (text:gsub("\n +", "\n"))), text)
end)

test("completion keeps to what has been typed", {}, function(editor)
  editor:write("g.kkr", "S -> NP Prep 名詞\nPrep -> 'with'\n名詞 -> 'a'\n")
  editor:open("g.kkr")
  editor:wait_for_server()
  for typed, completed in pairs({ Pre = "Prep", ["名"] = "名詞", ["'wi"] = "'with'" }) do
    editor:type("GoNP -> " .. typed .. "<C-x><C-o>")
    editor:wait_for("the completion " .. completed, function()
      return editor:lua("return vim.api.nvim_get_current_line()") == "NP -> " .. completed
    end)
    editor:type("<Esc>")
  end
end)

local AS_IN_0_12 = ([[
  vim.opt.runtimepath:append(%q)
  vim.lsp.codelens.refresh = function() error("deprecated") end
  vim.lsp.codelens.enable = function(is_on, filter) vim.b[filter.bufnr].has_lenses = is_on end
]]):format(harness.plugin)

test("code lenses are turned on by the function of Neovim 0.12 where it exists", { init = AS_IN_0_12 }, function(editor)
  editor:open_copy("docs/examples/li.kkr")
  editor:wait_for("the lenses", function()
    return editor:lua("return vim.b.has_lenses")
  end)
end)
