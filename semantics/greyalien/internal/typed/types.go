package typed

// The names of the named types, apart from enums, which go by their keys.
const (
	IntType    = "Int"
	BoolType   = "Bool"
	StringType = "String"
	UnitType   = "Unit"
	ListType   = "[]"
)
