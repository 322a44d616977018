package dev.radiorig.network.format.xml;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Limits;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.function.Function;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks an XML file element by element. It reads no DTD and resolves no entity, and it limits
 * nesting.
 */
final class XmlCursor {
  /** Reads an element, with the cursor on its start tag. What it leaves unread is skipped. */
  interface Handler {
    void element(String name) throws XMLStreamException;
  }

  private final TopologyBuilder builder;
  private final XMLStreamReader xml;
  private int depth;

  private XmlCursor(TopologyBuilder builder, XMLStreamReader xml) {
    this.builder = builder;
    this.xml = xml;
  }

  static boolean hasElement(FileStart start, String name) {
    return start.startsWith("<") && start.contains("<(\\w+:)?" + name + "[\\s/>]");
  }

  /** Hands the children of the root element to a handler. */
  static void read(TopologyBuilder builder, String root, Function<XmlCursor, Handler> handlerOf) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    builder
        .file()
        .read(
            text -> {
              do {
                text.mark(1);
              } while (Character.isWhitespace(text.read()));
              text.reset();
              try {
                XmlCursor cursor = new XmlCursor(builder, factory.createXMLStreamReader(text));
                cursor.children(
                    name -> {
                      if (!name.equals(root)) {
                        throw builder.error(
                            "expected <" + root + ">, found <" + Text.excerpt(name, 40) + ">");
                      }
                      cursor.children(handlerOf.apply(cursor));
                    });
                return cursor;
              } catch (XMLStreamException e) {
                throw builder
                    .file()
                    .error(
                        e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
                        String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
              }
            });
  }

  String attribute(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Visits the current element's children, and returns the text between them. */
  String children(Handler handler) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int level = depth;
    while (depth >= level && xml.hasNext()) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT && depth == level + 1) {
        handler.element(xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1));
      } else if (xml.isCharacters()
          && depth == level
          && !(text.isEmpty() && xml.isWhiteSpace())
          && text.length() < Limits.NAME_CHARS) {
        text.append(xml.getText());
      }
    }
    return text.toString().strip();
  }

  String text() throws XMLStreamException {
    return children(name -> {});
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.START_ELEMENT) {
      builder.at(xml.getLocation().getLineNumber());
      if (++depth > Limits.NESTING) {
        throw builder.error("elements are nested deeper than the limit of " + Limits.NESTING);
      }
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    }
    return event;
  }
}
