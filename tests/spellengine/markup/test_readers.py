"""Each sample marks its prose: every "yes" must be open to correction, and no "nay"."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellengine.files import FileError
from spellengine.markup import format_named, format_of, paragraphs, read_prose

SAMPLES = {
    "markdown": """---
title: nay
---
# yes `nay` yes {#nay}

yes *yes* __yes__ ~~yes~~ _nay nay_nay [yes](nay "nay") [yes][nay] [nay] [nay][] ![yes](nay.png)
[![yes](nay)](nay) <https://nay.example> <kbd>nay *nay*</kbd> <b title="nay">yes</b> $nay + 1$
[yes][nay nay] [yes](nay nay) yes[^nay] [[nay]] {{ nay }} {% nay %} $5 yes $6 <!-- nay -->

[nay]: nay/nay

[^nay]: yes and yes

    nay

> - yes
>   yes
>
>   ~~~
>   nay
>   ~~~

1.\tyes

yes
===

| yes | `nay \\| nay` | yes \\| yes |
|---|---|---|
| yes | | yes |

<div class="nay">
yes <code>nay</code>
</div>

$$
nay
$$

import nay from "nay";

<nay nay={{nay: 0}} nay={(nay) => nay(nay)} /> yes <a @nay="nay">yes</a>

<Nay.Nay
  nay={nay}
>
yes
</Nay.Nay>
""",
    "html": """<!DOCTYPE html><title>yes</title><style>.nay { nay: nay }</style>
<script>if (a < b) nay("<p>nay</p>")</script><!-- nay -->
<p class=nay>yes&nbsp;<a href="nay">yes</a><a>yes</a> nay<b>nay</b> nay&eacute;<br>yes<sup>1</sup>
<pre>nay <pre>nay</pre> nay</pre><input name="nay">yes <code>nay</code> {{ nay | nay }} yes
<span translate="no">nay <span>nay</span> nay</span><?php nay(1 > nay) ?><td>yes""",
    "latex": r"""\documentclass[nay]{nay}
\usepackage[
  nay, nay]{nay}
\newcommand{\foo}[1]
  {nay \emph{nay}}
\title{yes}
\begin{document}
\section*[nay]{yes}\label{nay} yes \emph{yes \textbf{yes}} yes\cite[nay]{nay}~yes \ref {nay}. % nay
$nay \text{nay}$ \(nay\) \[nay\] $$nay$$ yes\\yes 5\% yes ``yes'' {\bf yes} {\tt nay} yes
\verb|nay $| yes \url{nay%nay} \href{nay%20nay}{yes} \texttt{nay} nay\'e nay"nay\footnote{yes}
\begin{gather*} nay \end{gather*} \begin{equation} nay \end{equation} yes
\begin{lstlisting}
nay $ {
\end{lstlisting}
"anay "Onay nay"-nay nay""nay nay"=nay nay'onay nay~nay "`yes"' "yes"
% \begin{verbatim}
\begin{tabular}{nay} yes & yes \end{tabular}
\begin{itemize} \item yes \item[nay] {yes} \end{itemize}
\end{document}
""",
    "mdx": """import {nay} from './nay'
export const nay = {
  nay: 1,

  nay: 2,
}

# yes {#nay}

<Tabs.Item nay={{nay: '}'}} {...nay}
  nay={(nay) => nay > 1}

  nay="nay"
>
    yes `nay` {nay + nay} yes

    ```nay
    nay
    ```
</Tabs.Item>

{/* nay

nay */}

<!-- nay

nay -->
<Code>nay</Code> yes `{` yes `}`
""",
    "rst": """=====
yes
=====

:nay: nay
:param nay: yes and yes

.. _nay:
.. nay nay
   nay

yes *yes* **yes yes** ``nay`` `nay` :nay:`nay <nay>` nay_ `yes <https://nay.example>`_ |nay|
yes\tyes [#nay]_ https://nay.example/nay \\*yes yes::

    nay

>>> nay
nay

.. code-block:: nay
   :caption: nay

   nay

.. note:: yes
   :class: nay nay

   - yes ``nay``
     yes

     .. math:: nay

.. py:function:: nay(nay, nay)
   :module: nay

   yes

.. unheard-of:: nay

   nay

.. include:: nay
.. |nay| image:: nay.png
.. [#nay] yes

nay
    yes

+-----+---------+-----+
| yes | ``nay`` | yes |
| yes |         | yes |
+-----+---------+-----+

=======  ===
``nay``  yes
yes      yes
=======  ===

.. list-table:: yes
   :widths: nay

   * - yes
     - yes

| yes\x0c
| yes
""",
    "adoc": """= yes
:nay: nay \\
  nay

// nay
[[nay]]
== yes `nay`

yes *yes* _yes_ [.nay]#yes# +nay+ {nay} <<nay>> <<nay,yes>> https://nay.example/nay[yes] "`yes`"
kbd:[nay] image:nay.png[nay] link:nay[yes,window=nay] pass:[nay] (((nay))) footnote:[yes] yes

.yes
[source,nay]
----
nay

====
----

[source]
nay
nay

 nay

....
nay
....

////
nay
////

include::nay.adoc[]

NOTE: yes

* yes
  yes
+
```nay
nay
```
nay:: yes

====
yes
====

[cols="nay"]
|===
|yes m|nay 2+|yes
|===

yes and
-------
yes
""",
    "ipynb": r"""{"cells": [
 {"cell_type": "markdown", "metadata": {"nay": "nay"}, "source": [
   "# yes \"yes\"\n", "\n", "```\n", "nay\n", "```\n",
   "\ud83c\udf82 yes \\begin{align} nay \\end{align}"]},
 {"cell_type": "code", "source": "nay = \"# nay\"  # yes\r\nnay()",
  "outputs": [{"cell_type": "markdown", "source": ["nay"], "text": ["# nay"]}]},
 {"cell_type": "code", "source": ["%%nay\n", "# nay"]},
 {"cell_type": "raw", "source": ["nay"]}],
 "metadata": {"kernelspec": {"language": "python", "name": "nay"}}}
""",
    "srt": """1
00:00:01,000 --> 00:00:02,000
{\\an8}<i>yes</i> <font color="nay">yes</font>
-yes

2
00:00:03,000 --> 00:00:04,000 X1:nay
♪yes
""",
    "vtt": """WEBVTT nay

NOTE nay
nay

nay
00:01.000 --> 00:02.000 align:nay
<v nay>yes <00:01.500><c.nay>yes</c> &amp; yes
""",
    "python": '''#!/usr/bin/nay
# -*- coding: nay -*-
def nay(nay):  # yes `nay` yes
    """nay"""
    # yes:
    #
    #     nay nay
    #
    # nay = nay + 1
    # print(nay, nay)
    return "# nay"  # type: nay
''',
    "c": """#include <nay.h>
#if 0
nay nay
#endif
/** yes
 * @param nay yes
 */
int nay; //yes
/* yes
     yes

     yes */
// if (nay) {
// nay(nay);
char *s = "/* nay */";
""",
    "rust": "/// yes\n/// ```\n/// nay\n/// ```\nfn nay() {} /* yes /* yes */ yes */\n",
    "yaml": "nay: nay # yes\n",
    "sql": "select nay -- yes\n",
    "xml": "<nay>nay<!-- yes --></nay>",
}


def open_words(text, name):
    """The places of the words that stand alone, unmasked and whole."""
    return {
        paragraph.place_of(*word.span())
        for paragraph in paragraphs(text, format_named(name))
        for word in re.finditer(r"\w+", paragraph.text)
        if word[0] in ("yes", "nay")
    }


@pytest.mark.parametrize("name", SAMPLES)
def test_finds_all_the_prose_and_nothing_else(name):
    text = SAMPLES[name]
    expected = {word.start() for word in re.finditer("yes", text)}
    found = open_words(text, name)
    assert [text[max(0, (p or 0) - 15) : (p or 0) + 15] for p in found ^ expected] == []


@pytest.mark.parametrize(
    ("name", "text", "read"),
    [
        (
            "markdown",
            "> one *two*\n> three\n\n- `a` four\n- five",
            ["one two three", "x four", "five"],
        ),
        ("html", "<p>it&#39;s\n  <b>h</b>ot<p>caf&eacute;", ["it's hot", "café"]),
        ("latex", "one~two % no\nthree\n\n``four''", ["one two three", '"four"']),
        (
            "srt",
            "1\n0:1 --> 0:2\nOne\nTwo\n\n2\n0:2 --> 0:3\nthree\n-Four",
            ["One Two three", "Four"],
        ),
        ("python", "# one\n# two\na = 1  # three\n\n# four", ["one two", "three", "four"]),
    ],
)
def test_a_sentence_runs_on_over_line_ends_and_markup(name, text, read):
    assert [paragraph.text for paragraph in paragraphs(text, format_named(name))] == read


@pytest.mark.parametrize("opening", ["<a nay ", '<a nay="', "<a nay='>' ", "<!-- nay > "])
def test_a_tag_that_never_ends_is_no_prose(opening):
    assert open_words("<p>yes " + opening * 5000, "html") == {3}


@pytest.mark.parametrize("stray", ["&#", "&#;", "&#1a", "&#x", "&", "< "])
def test_a_stray_mark_does_not_turn_the_rest_into_prose(stray):
    text = f"<p>{stray} {stray} <script> nay </script><p class= nay > yes"
    assert open_words(text, "html") == {text.index("yes")}


@pytest.mark.parametrize("depth", [10, 49, 50, 120])
@pytest.mark.parametrize("name", ["markdown", "mdx"])
def test_deep_nesting_hides_nothing(name, depth):
    text = "".join(f"{'  ' * level}- yes\n" for level in range(depth))
    text += f"\n{'> ' * 2 * depth}yes\n\nyes\n"
    assert len(open_words(text, name)) == depth + 2


@pytest.mark.parametrize("opening", ["<!--", "<?", "<![CDATA[", "<a b={"])
@pytest.mark.parametrize("name", ["markdown", "mdx"])
def test_within_a_paragraph_an_unclosed_mark_is_text(name, opening):
    assert len(open_words(f"yes {opening} " * 300, name)) == 300


@pytest.mark.parametrize(
    ("name", "text", "what"),
    [
        ("markdown", "ok\n\n```\n{}", "a fence"),
        ("markdown", "ok\n\n<!-- a\n\n{}", "a tag"),
        ("markdown", "---\ntitle: {}\n---\n", "front matter"),
        ("html", "<p>ok <code>a <p>{}", "a tag"),
        ("latex", "It costs $5.\n\n{}", "a formula"),
        ("latex", "\\aside{{{}}}", "argument"),
        ("asciidoc", "ok\n\n----\n{}", "a block"),
        ("rst", ".. aside::\n\n   {}", "directive aside"),
        ("rst", "+---+\n| {} |\n+---+", "malformed"),
        ("subtitles", "{}", "outside any cue"),
        ("python", 'def a():\n    "{}"', "outside comments"),
        ("json", '["{}"]', "outside comments"),
    ],
)
def test_prose_that_is_left_out_is_noted(name, text, what):
    [omission] = read_prose(text.format("here are some words"), name).omissions
    assert what in omission.what


@pytest.mark.parametrize("name", ["markdown", "mdx", "html", "latex", "adoc", "rst", "ipynb"])
def test_code_is_no_omission(name):
    assert read_prose(SAMPLES[name], format_named(name)).omissions == []


def test_a_notebook_s_comments_are_in_its_own_language():
    cell = {"cell_type": "code", "input": ["nay # nay -- yes"]}
    notebook = {"worksheets": [{"cells": [cell]}], "metadata": {"language_info": {"name": "Lua"}}}
    text = json.dumps(notebook)
    assert open_words(text, "notebook") == {text.index("yes")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{\n"cells": [', "Line 2 is not valid JSON"),
        ("[1]", "no Jupyter notebook"),
        ('{"cells": [{"cell_type": "code", "source": [1]}]}', "no Jupyter notebook"),
        ("[" * 100_000, "nests too deeply"),
    ],
    ids=range(4),
)
def test_what_is_no_notebook_is_refused(text, cause):
    with pytest.raises(FileError, match=cause):
        paragraphs(text, "notebook")


def test_a_nul_does_not_hide_its_line():
    assert open_words("yes and \0", "markdown") == {0}


def test_what_markup_or_a_line_end_runs_through_has_no_place():
    [paragraph] = paragraphs("<p>a<b>b</b> c\nd e", "html")
    assert paragraph.text == "ab c d e"
    assert [paragraph.place_of(*span) for span in ((0, 2), (3, 6), (5, 8))] == [None, None, 15]


@pytest.mark.parametrize(
    ("name", "first_line", "expected"),
    [
        ("a/READ.MD", "", "markdown"),
        ("film.vtt", "", "subtitles"),
        ("main.py", "", "python"),
        ("MAIN.PY", "", "python"),
        ("Makefile", "", "make"),
        ("CMakeLists.txt", "", "cmake"),
        ("deploy", "#!/usr/bin/env python3.12\n", "python"),
        ("README", "Hello\n", "text"),
        ("corpus.es", "", "text"),
        ("config.ru", "", "ruby"),
        ("lib/Tool.pm", "", "perl"),
        ("Brewfile", "", None),
        (".envrc", "", None),
        ("table.csv", "", None),
        ("index.rst", "", "rst"),
        ("index.rst.txt", "", "rst"),
        ("book.asc", "= Title\n", "asciidoc"),
        ("key.asc", "-----BEGIN PGP SIGNATURE-----\n", None),
        ("dump", '{"a": 1}\n', None),
    ],
)
def test_tells_the_format(name, first_line, expected):
    assert format_of(name, first_line) == expected


MARKS = [
    *"\n\t |*_`[]()<>{}$\\%&#!-~'\"\0é",
    "word",
    "\n\n",
    "<p>",
    "-->",
    "&#",
    "\\emph",
    "<![",
    "0:1 -->",
    *("::", ".. note:: ", "====", "----", "|===", "<a b={", "import ", "+", ":", "\n   "),
]


@given(st.lists(st.sampled_from(MARKS), max_size=40).map("".join))
def test_every_place_holds_the_character_that_was_read(text):
    for name in ("markdown", "mdx", "rst", "asciidoc", "html", "latex", "subtitles", "python", "c"):
        try:
            found = paragraphs(text, name)
        except FileError:
            assert "<![" in text
            continue
        for paragraph in found:
            for character, place in zip(paragraph.text, paragraph.places, strict=False):
                assert place == -1 or text[place] == character
