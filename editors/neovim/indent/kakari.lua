if vim.b.did_indent then
  return
end
vim.b.did_indent = true

vim.bo.indentexpr = "v:lua.require'kakari.indent'.column(v:lnum)"
vim.bo.indentkeys = "o,O,0(,0|,0},<:>,!^F"

local group = vim.api.nvim_create_augroup("kakari.indent", { clear = false })
vim.api.nvim_create_autocmd("InsertCharPre", {
  group = group,
  buffer = 0,
  callback = function()
    require("kakari.indent").undo_doubling(vim.v.char)
  end,
})

vim.b.undo_indent = "setlocal indentexpr< indentkeys< | execute 'autocmd! kakari.indent * <buffer>'"
