if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.comments = ":#"
vim.bo.commentstring = "# %s"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.include = [[^\s*%\s*include]]
vim.opt_local.iskeyword:append({ "$", "/" })

vim.b.undo_ftplugin = "setlocal comments< commentstring< expandtab< shiftwidth< include< iskeyword<"

require("kakari").warn_if_server_is_missing()
