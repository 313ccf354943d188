"""The trees that a search tours: good trees and k-MSTs. They depend on the graph and the root alone."""
