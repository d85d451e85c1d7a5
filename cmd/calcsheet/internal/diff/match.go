package diff

// pairing joins the items of an old list to those of a new one.
type pairing[T comparable] struct {
	before, after []T
	newOf, oldOf  map[T]T
}

func newPairing[T comparable](before, after []T) *pairing[T] {
	return &pairing[T]{before, after, map[T]T{}, map[T]T{}}
}

// by joins, in order, the items still single that have one key. An empty key joins nothing.
func (p *pairing[T]) by(key func(item T, isOld bool) string) {
	waiting := map[string][]T{}
	for _, item := range p.before {
		if _, isJoined := p.newOf[item]; !isJoined {
			if k := key(item, true); k != "" {
				waiting[k] = append(waiting[k], item)
			}
		}
	}
	for _, item := range p.after {
		if _, isJoined := p.oldOf[item]; isJoined || len(waiting) == 0 {
			continue
		}
		if k := key(item, false); len(waiting[k]) > 0 {
			p.oldOf[item], p.newOf[waiting[k][0]] = waiting[k][0], item
			waiting[k] = waiting[k][1:]
		}
	}
}

// each visits the pairs in the new order, and then the old items that have gone. A missing side is the zero T.
func (p *pairing[T]) each(visit func(before, after T)) {
	for _, item := range p.after {
		visit(p.oldOf[item], item)
	}
	var none T
	for _, item := range p.before {
		if _, isJoined := p.newOf[item]; !isJoined {
			visit(item, none)
		}
	}
}
