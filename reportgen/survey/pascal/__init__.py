"""Reads Turbo Pascal, Free Pascal, Delphi and PascalABC.NET. The one grammar on PyPI is under the AGPL."""
