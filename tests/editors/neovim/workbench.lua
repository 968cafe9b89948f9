--- Working on a grammar, with the real server.
local harness = require("harness")
local test, assert_equal = harness.test, harness.assert_equal

---@param editor Editor
---@param text string
local function expect_hover(editor, text)
  editor:wait_for_server()
  editor:type("K")
  editor:wait_for("a hover with " .. text, function()
    local hover = editor:lua([[
      local window = vim.b.lsp_floating_preview
      return window and vim.api.nvim_win_is_valid(window)
        and table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
    ]])
    return hover and hover:find(text, 1, true)
  end)
  editor:lua("vim.api.nvim_win_close(vim.b.lsp_floating_preview, true)")
end

test("the conflict is shown, and goes when the pattern is narrowed", {}, function(editor)
  editor:open_copy("tests/grammars/conflict.kkr")
  editor:wait_for_findings({ "forbidden-blocks-gold" })
  editor:go_to("^NP RelCl")
  expect_hover(editor, "0.25")

  editor:go_to("gold (S")
  editor:type(":KakariPreview<CR>")
  editor:wait_to_see("the boy who has cars painted blue is smart")
  editor:wait_to_see("No reading")

  editor:go_to("forbid participle-on-object")
  editor:apply_action("Narrow the pattern")
  editor:wait_for_findings({})
  editor:wait_to_see("forbid participle-on-object (")
  editor:wait_to_see("Reading 1")
  assert(not editor:screen():find("No reading"))
end)

test("the preview follows edits and leads to the rules", {}, function(editor)
  editor:open_copy("docs/examples/telescope.kkr")
  editor:wait_for_server()
  editor:type(":KakariPreview<CR>")
  editor:wait_to_see("Put the cursor on")
  editor:type("/^parse<CR>")
  editor:wait_to_see("Reading 1: with a telescope → girl")

  editor:type("ggO%rank probability<Esc>")
  editor:wait_to_see("Reading 1: with a telescope → saw")
  editor:wait_for_findings({ "gold-outranked" })

  editor:type("<C-w>l/\\<lt>PP\\><CR><CR>")
  editor:wait_for("the jump to the rule", function()
    return editor:lua("return vim.api.nvim_get_current_line()") == "PP -> @P ^NP"
  end)
  editor:go_to("gold (S")
  editor:apply_action("Forbid the wrong reading")
  editor:wait_for_findings({})

  editor:type("<C-w>lq")
  editor:wait_for("the preview to close", function()
    return editor:lua("return #vim.api.nvim_list_wins()") == 1
  end)
end)

test("a Japanese reading is kept as gold", {}, function(editor)
  editor:open_copy("docs/examples/mikan.kkr")
  editor:wait_to_see("1 reading")
  editor:go_to("フォーク で リンゴ")
  editor:type(":KakariPreview<CR>")
  editor:wait_to_see("0.01125")
  editor:apply_action("as gold")
  editor:wait_to_see("gold (VP (PP (N フォーク) (P で))")
end)

test("a code lens lists the gold trees that it counts", {}, function(editor)
  editor:open_copy("docs/examples/li.kkr")
  editor:go_to("PP -> @P")
  editor:wait_for("a code lens", function()
    return editor:lua([[
      return vim.iter(vim.lsp.codelens.get(0)):any(function(lens)
        return lens.command and lens.range.start.line == vim.fn.line(".") - 1
      end)
    ]])
  end)
  editor:lua("vim.lsp.codelens.run()")
  assert_equal(editor:lua("return #vim.fn.getqflist()"), 9)
end)

test("a feature grammar is coloured, and its preview has meanings and matrices", {}, function(editor)
  editor:open_copy("docs/examples/owls.fcfg")
  for text, group in pairs({ NUM = "kakariFeature", ["?n"] = "kakariVariable", ["all x"] = "kakariFormula" }) do
    editor:go_to(text)
    local found = editor:lua([[return vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name")]])
    assert_equal({ text, found }, { text, group })
  end
  editor:wait_for_server()
  editor:type('Goparse "every owl hunts"<Esc>:KakariPreview<CR>')
  editor:wait_to_see("all x.(owl(x) -> hunt(x))")
  editor:type("<C-w>l/\\<lt>Det\\><CR>K")
  editor:wait_to_see("NUM  sg")
end)

local data = vim.env.KAKARI_DATA

test("NLTK's ATIS grammar has hovers and previews", { skip = not data and "needs KAKARI_DATA" or nil }, function(editor)
  local folder = vim.startswith(data, "/") and data or harness.checkout .. "/" .. data
  assert(vim.uv.fs_copyfile(folder .. "/nltk/atis.cfg", editor.folder .. "/atis.cfg"))
  editor:open("atis.cfg")
  editor:lua("vim.bo.readonly = false")
  editor:wait_for_server()
  editor:type("/^ADJ_ABL -> /e+1<CR>")
  expect_hover(editor, "0.5")

  local count, sentence = harness.read(folder .. "/nltk/atis_sentences.txt"):match("\n([1-9]%d*) : ([^\n]+)")
  editor:lua([[vim.fn.append("$", ...)]], ('parse "%s" readings 1'):format(vim.trim(sentence)))
  editor:type("G:KakariPreview<CR>")
  editor:wait_to_see("Reading 1")
  editor:wait_to_see(count .. " readings")
  editor:wait_for("the wrong count's warning", function()
    return editor:lua([[
      return vim.iter(vim.diagnostic.get(0)):any(function(finding) return finding.code == "wrong-reading-count" end)
    ]])
  end)
end)
