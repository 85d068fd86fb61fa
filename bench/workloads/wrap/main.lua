-- Fills paragraphs of generated words to a width, and prints them with numbered lines.
local vocabulary = {"a", "of", "the", "mill", "river", "bridge", "harbour", "mountain"}

local function fill(words, width)
  local lines, line = {}, words[1]
  for i = 2, #words do
    local word = words[i]
    if #line + 1 + #word <= width then
      line = line .. " " .. word
    else
      lines[#lines + 1] = line
      line = word
    end
  end
  lines[#lines + 1] = line
  return lines
end

local function paragraph(state)
  local words = {}
  for i = 1, 200 do
    state = state * 48271 % 2147483647
    words[i] = vocabulary[state % 1009 % 8 + 1]
  end
  return words
end

for seed = 1, 8000 do
  local page = {}
  for i, line in ipairs(fill(paragraph(seed), 40 + seed % 33)) do page[i] = i .. ": " .. line end
  io.write(table.concat(page, "\n"), "\n")
end
