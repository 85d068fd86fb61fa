-- A spelling checker: finds the nearest word of a dictionary to each typo, by edit distance.
local byte, min = string.byte, math.min

local function make_word(seed)
  local word, state = "", seed
  for _ = 1, 5 + seed % 7 do
    state = state * 48271 % 2147483647
    local at = state % 1009 % 12 + 1
    word = word .. ("etaoinshrdlu"):sub(at, at)
  end
  return word
end

local function distance(a, b)
  local row = {}
  for j = 0, #b do row[j + 1] = j end
  for i = 1, #a do
    local diagonal, letter = row[1], byte(a, i)
    row[1] = i
    for j = 1, #b do
      local replaced = letter == byte(b, j) and diagonal or diagonal + 1
      diagonal = row[j + 1]
      row[j + 1] = min(replaced, diagonal + 1, row[j] + 1)
    end
  end
  return row[#b + 1]
end

local dictionary = {}
for seed = 1, 1000 do dictionary[seed] = make_word(seed) end
for seed = 5000, 5059 do
  local typo, nearest, least = make_word(seed), "", 100
  for _, word in ipairs(dictionary) do
    local edits = distance(typo, word)
    if edits < least then nearest, least = word, edits end
  end
  print(string.format("%s %s %d", typo, nearest, least))
end
