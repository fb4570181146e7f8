-- The job of json.ski, by the same algorithm, with the combinators of std/parser.
import Data.Char
import Data.List
import Data.Ord
import Std (number)

data Furthest = Furthest Int [String]
data Reply a = Taken a Int String Furthest | Refused Furthest
newtype Parser a = Parser {run :: Int -> String -> Furthest -> Reply a}

succeed x = Parser (Taken x)
expected what = Parser $ \place _ far@(Furthest reached wanted) ->
  if place < reached then Refused far
  else Refused (Furthest place (if place == reached then what : wanted else [what]))
satisfy what wanted = Parser $ \place rest far -> case rest of
  c : more | wanted c -> Taken c (place + 1) more far
  _ -> run (expected what) place rest far
char c = satisfy ['\'', c, '\''] (== c)
literal text = Parser $ \place rest far ->
  if text `isPrefixOf` rest then Taken text (place + length text) (drop (length text) rest) far
  else run (expected ("'" ++ text ++ "'")) place rest far
spaces = Parser $ \place rest ->
  let blanks = takeWhile isSpace rest in Taken blanks (place + length blanks) (dropWhile isSpace rest)
andThen p next = Parser $ \place rest far -> case run p place rest far of
  Taken x after more furthest -> run (next x) after more furthest
  Refused furthest -> Refused furthest
transform f p = andThen p (succeed . f)
combine f p q = andThen p (\x -> transform (f x) q)
keepLeft = combine const
keepRight p q = andThen p (const q)
token p = keepLeft p spaces
between open close p = keepRight open (keepLeft p close)
orElse p q = Parser $ \place rest far -> case run p place rest far of
  Refused furthest -> run q place rest furthest
  reply -> reply
many p = Parser (go [])
  where go found place rest far = case run p place rest far of
          Refused furthest -> Taken (reverse found) place rest furthest
          Taken x after more furthest
            | after == place -> Taken (reverse found) place rest furthest
            | otherwise -> go (x : found) after more furthest
sepBy mark p = orElse (combine (:) p (many (keepRight mark p))) (succeed [])

data Json = Null | Truth Bool | Number Int | String String | Array [Json] | Object [(String, Json)]

symbol = token . char
keyword text meaning = transform (const meaning) (token (literal text))
natural = let digit = satisfy "a digit" isDigit in transform number (combine (:) digit (many digit))
integer = token (orElse (transform negate (keepRight (char '-') natural)) natural)
string = between (char '"') (symbol '"') (many (satisfy "a character" (/= '"')))
series open close item = between (symbol open) (symbol close) (sepBy (symbol ',') item)
value = foldr orElse (Parser (\_ _ -> Refused))
  [transform Object (series '{' '}' (combine (,) (keepLeft string (symbol ':')) value)),
   transform Array (series '[' ']' value), transform String string, transform Number integer,
   keyword "true" (Truth True), keyword "false" (Truth False), keyword "null" Null]

quoted text rest = '"' : text ++ '"' : rest
newline depth rest = '\n' : replicate (2 * depth) ' ' ++ rest
block _ open close [] rest = open : close : rest
block depth open close (first : others) rest =
  open : newline (depth + 1)
    (first (foldr (\item more -> ',' : newline (depth + 1) (item more)) (newline depth (close : rest)) others))

write :: Int -> Json -> String -> String
write _ Null rest = "null" ++ rest
write _ (Truth b) rest = (if b then "true" else "false") ++ rest
write _ (Number n) rest = show n ++ rest
write _ (String text) rest = quoted text rest
write depth (Array items) rest = block depth '[' ']' (map (write (depth + 1)) items) rest
write depth (Object members) rest = block depth '{' '}' (map member (sortBy (comparing fst) members)) rest
  where member (key, json) more = quoted key (": " ++ write (depth + 1) json more)

format line = case run value 0 line (Furthest 0 []) of
  Taken json _ [] _ -> write 0 json []
  _ -> "no JSON"

main = interact (unlines . map format . lines)
