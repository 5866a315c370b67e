package io.geofeed.geo.dhcp;

import io.geofeed.common.PlainText;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads untrusted XML, and writes any text as XML. */
final class Xml {
  static final int MAX_LENGTH = 100_000;
  static final int MAX_DEPTH = 32;

  private Xml() {}

  /** The root element. Without a DOCTYPE, a document can declare no entity and name no file. */
  static Element parse(String xml) {
    if (xml.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("The XML is longer than " + MAX_LENGTH + " characters");
    }
    String text = (xml.startsWith("\uFEFF") ? xml.substring(1) : xml).strip();
    try {
      return parser().parse(new InputSource(new StringReader(text))).getDocumentElement();
    } catch (SAXException | IOException e) {
      String reason = String.valueOf(e.getMessage());
      throw new IllegalArgumentException(
          reason.contains("disallow-doctype-decl")
              ? "The XML may have no DOCTYPE and declare no entities"
              : "The XML cannot be read: " + excerpt(reason, 160),
          e);
    }
  }

  private static DocumentBuilder parser() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", String.valueOf(MAX_DEPTH));
      DocumentBuilder parser = factory.newDocumentBuilder();
      // The parser's own handler prints to standard error.
      parser.setErrorHandler(new DefaultHandler());
      return parser;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The descendants of this name, in document order; "*" matches any. */
  static List<Element> all(Element parent, String namespace, String name) {
    NodeList found = parent.getElementsByTagNameNS(namespace, name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  static Element one(Element parent, String namespace, String name) {
    List<Element> found = all(parent, namespace, name);
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "The %s needs one %s element, not %d"
              .formatted(parent.getLocalName(), name, found.size()));
    }
    return found.get(0);
  }

  /** Element content. What XML 1.0 cannot hold, even as a reference, becomes U+FFFD. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '\t', '\n', '\r' -> out.append("&#").append(c).append(';');
        default -> out.appendCodePoint(isAllowed(c) ? c : 0xFFFD);
      }
    }
    return out.toString();
  }

  private static boolean isAllowed(int c) {
    return (c >= 0x20 && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
  }

  /** Input made fit for a message: short, and on one line. */
  static String excerpt(String text, int length) {
    return PlainText.oneLine(text, length);
  }
}
