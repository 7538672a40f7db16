// Typst reuses the layout of equal content, but only if it comes from the same place in the source. All that is
// evaluated here has one place, so whatever one student's pages share with the last one's is laid out once.
#import "/page.typ"
#let run(source) = eval(source, mode: "markup", scope: dictionary(page))
