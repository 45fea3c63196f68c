"""F1 on every page, and a manual without dead links."""

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextDocument, QTextTable
from PySide6.QtTest import QTest

from pierwright.app.help import manual
from pierwright.app.help.topics import TOPICS, topic_key
from pierwright.app.tree_nodes import project_nodes
from pierwright.core.files.examples import EXAMPLES, load_example
from pierwright.core.model.elements.kinds import KINDS


@pytest.fixture(scope="module")
def documents(qapp):
    made = {name: QTextDocument() for name in manual.pages()}
    for name, document in made.items():
        manual.pages()[name].fill(document)
    return made


def is_alive(link, documents):
    name, _, anchor = link.partition("#")
    return name in documents and (not anchor or anchor in manual.headings_of(documents[name]))


def paths_of(nodes):
    return [path for node in nodes for path in (node.path, *paths_of(node.children))]


def help_on(user, *path):
    user.activate()
    user.document.select(path)
    user.keys("F1")
    return user.window.menus.help.viewer


def test_every_node_of_the_tree_has_help(user, monkeypatch):
    monkeypatch.setattr(user.document.calculator, "resume", lambda: None)
    keys = {topic_key(user.document), *(kind.model_fields["kind"].default for kind in KINDS)}
    for name in EXAMPLES:
        project = load_example(name)
        for variant in (None, *project.variant_names[1:]):
            user.document.open(project)
            user.document.view_variant(variant)
            for path in paths_of(project_nodes(user.document)):
                user.document.selection = path
                keys.add(topic_key(user.document))
    user.document.calculator.cancel()
    keys |= {f"viaduct {name}" for name in user.window.viaduct_pages._makers if name not in ("", "retrofit")}
    assert keys - set(TOPICS) == set()
    assert len(keys) > 40


def test_every_topic_leads_to_a_heading(documents):
    assert [topic.link for topic in TOPICS.values() if not is_alive(topic.link, documents)] == []


def test_no_link_or_picture_of_the_manual_is_dead(documents):
    dead, followed = [], 0
    for name, document in documents.items():
        for look in document.allFormats():
            if look.isImageFormat():
                if QImage.fromData(manual.picture(look.toImageFormat().name())).isNull():
                    dead.append((name, look.toImageFormat().name()))
            elif (link := look.toCharFormat().anchorHref()) and not QUrl(link).scheme():
                followed += 1
                if not is_alive(name + link if link.startswith("#") else link, documents):
                    dead.append((name, link))
    assert dead == []
    assert followed > 30


def test_the_contents_list_every_page_and_heading(user, documents):
    entries = help_on(user).entries
    assert [link for link in entries if not is_alive(link, documents)] == []
    assert len(entries) == sum(len(manual.headings_of(document)) for document in documents.values())


def test_f1_opens_the_heading_of_the_page_and_links_lead_on(user):
    user.command("example sections")
    viewer = help_on(user, "section", 0, "shear")
    text = viewer.text
    assert "walls or webs" in viewer.summary.text()
    assert (
        text.cursorForPosition(QPoint(30, 25)).block().text()
        == viewer.contents.currentItem().text(0)
        == "Shear and torsion"
    )
    assert any(isinstance(frame, QTextTable) for frame in text.document().rootFrame().childFrames())

    assert help_on(user, "section", 0, "forces") is viewer
    link = QTextCursor(text.document())
    link.setPosition(text.document().find("or import a file").selectionStart() + 5)
    QTest.mouseClick(text.viewport(), Qt.MouseButton.LeftButton, pos=text.cursorRect(link).center())
    assert text.toPlainText().startswith("Importing forces")
    assert not viewer.summary.isVisible()
    viewer.back.trigger()
    assert (text.link, viewer.summary.isVisible()) == ("window.md#combinations-and-plots", True)


def test_search_narrows_the_contents(user):
    viewer = help_on(user)
    viewer.search.setText("PIERWRIGHT_HOME")
    assert not viewer.entries["window.md#saving-and-recovery"].isHidden()
    assert viewer.entries["fatigue.md"].isHidden()
    QTest.keyClick(viewer.search, Qt.Key.Key_Return)
    assert viewer.text.extraSelections()


def test_pictures_fit_the_page(user):
    text = help_on(user).text
    text.go("tutorial.md")
    names = [look.toImageFormat().name() for look in text.document().allFormats() if look.isImageFormat()]
    picture = text.document().resource(QTextDocument.ResourceType.ImageResource.value, QUrl(names[0]))
    assert 200 < picture.width() < text.viewport().width()


def test_the_summary_is_in_italian(user):
    user.command("example sections")
    user.command("language it")
    assert "La compressione è negativa" in help_on(user, "section", 0).summary.text()
