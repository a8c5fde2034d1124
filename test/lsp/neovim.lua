-- Uses each feature of the server through Neovim's own client, which converts the positions.
local function expect(wanted, got)
  assert(vim.deep_equal(wanted, got), "wanted " .. vim.inspect(wanted) .. ", got " .. vim.inspect(got))
end

local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "waited in vain for " .. what)
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit! " .. name)
  await("the server", function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized
  end)
end

local function ask(method, parameters)
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000))
  expect(nil, answer.error)
  return answer.result
end

-- With the cursor on the first byte of `text` in that line.
local function ask_at(method, line, text)
  vim.api.nvim_win_set_cursor(0, { line, vim.fn.getline(line):find(text, 1, true) - 1 })
  return ask(method, vim.lsp.util.make_position_params())
end

local function hover_has(line, text, wanted)
  local shown = ask_at("hover", line, text).contents.value
  assert(shown:find(wanted, 1, true), shown)
end

local function first_diagnostic()
  await("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  return found, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
end

local function formatted()
  vim.lsp.util.apply_text_edits(ask("formatting", vim.lsp.util.make_formatting_params()), 0, "utf-16")
  return vim.fn.getline(1, "$")
end

local function run()
  open("first.ltn", { 'Ma"😀é";', 'Ma"😀"\\uper' })
  local diagnostic, place = first_diagnostic()
  expect({ 1, "\\uper" }, { diagnostic.lnum, place })
  assert(diagnostic.message:find("hint: .*upper"), diagnostic.message)

  vim.fn.setline(2, 'Ma"😀"\\uppe;l')
  local item = ask_at("completion", 2, ";")[1]
  vim.lsp.util.apply_text_edits({ item.textEdit }, 0, "utf-16")
  expect({ "\\upper", 'Ma"😀"k;l' }, { item.label, vim.fn.getline(2) })
  await("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
  hover_has(2, "k", "\\upper")
  hover_has(2, "k", "Type here: Text")
  hover_has(2, "l", "Type here: Number")

  open("second.ltn", { '\\map \\cat "😀" ` why', ";\\length" })
  expect({ 'M a "😀" ` why', ";l" }, formatted())
  -- A line and a column after the token before, a length, and a kind: function, string, comment.
  local colours = ask("semanticTokens/full", { textDocument = vim.lsp.util.make_text_document_params() }).data
  expect({ 0, 0, 1, 1, 0, 0, 2, 1, 1, 0, 0, 2, 4, 3, 0, 0, 5, 5, 0, 0 }, vim.list_slice(colours, 1, 20))

  open("a.stax", { '"😀"dR{Jm' })
  hover_has(1, "J", "square")
  expect("  J\tsquare", formatted()[5])

  open("a.xen", { '"😀"F3²x}' })
  hover_has(1, "²", "Type here: Int")
  expect({ '"😀"', "F3", "  ²x}" }, formatted())

  open("a.er", { "; 😀", "2C+O_3 -> CO_5" })
  expect("2C+O_3 -> CO_5", select(2, first_diagnostic()))
  hover_has(2, "O", "number")
end

local succeeded, problem = xpcall(run, debug.traceback)
io.stderr:write(succeeded and "" or problem .. "\n")
vim.cmd(succeeded and "qall!" or "cquit!")
