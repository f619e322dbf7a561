"""A figure goes in and a plate comes out: scales, layout, ink and lettering. It knows no statics."""
