package ssa

func (b *Block) AddSucc(to *Block)   { b.Succs = append(b.Succs, to); to.Preds = append(to.Preds, b) }
func (f *Func) Tidy()                {}
func resolveVariables(*Func, []Type) {}
