"""Replays beside Contas Regionais and the simple alternatives."""
