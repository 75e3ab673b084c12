import { Module } from '@nestjs/common';
import { ChangesController } from './changes.controller.js';
import { WriteRunner } from './write-runner.js';

@Module({ controllers: [ChangesController], providers: [WriteRunner] })
export class FormsModule {}
