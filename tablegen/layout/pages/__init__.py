"""The second stage of layout: cells, figures and prose as marks on pages."""
