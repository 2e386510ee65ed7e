web: spellbot serve
